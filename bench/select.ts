// Selects cases from the list, and races each where it should run.

import type { Case } from "./cases/case.js";
import { casesOf } from "./cases/index.js";
import { withEngine } from "./engines/engines.js";
import type { Options } from "./options.js";
import type { Request, Result } from "./race.js";
import { grouped, type Row } from "./report/results.js";
import { checkout, type Version } from "./versions/version.js";
import type { Material } from "./workloads/material.js";

export function selected(material: Material, { only, cases: texts, engine }: Options): Case[] {
  const inSuites = casesOf(material).filter(
    ({ section, isRaw }) => (only?.includes(section.suite) ?? true) && !(isRaw && engine),
  );
  if (!texts) return inSuites;
  const matches = texts.flatMap((text) => {
    const exact = inSuites.filter(({ name }) => name === text);
    const found =
      exact.length > 0
        ? exact
        : inSuites.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
    if (found.length > 0) return found;
    throw new Error(`--case: expected part of a case's name, got "${text}"; --list prints them`);
  });
  return inSuites.filter((one) => matches.includes(one));
}

interface Contest {
  material: Material;
  /** Whether the plain loops and the rivals race. The default is true. */
  withBaselines?: boolean;
  /** The version that races beside this checkout, in every case or in those that `isBeside` picks. */
  other?: Version;
  isBeside?(one: Case): boolean;
  engine?: string;
}

/**
 * Gives a row for each case that could run. None runs in this process:
 * its TypeScript loader detaches a buffer, after which V8 checks for that at each use of a typed array.
 */
export function raceCases(
  cases: readonly Case[],
  { material, withBaselines = true, other, isBeside = () => true, engine: choice }: Contest,
): Promise<Row[]> {
  // A case has a process of its own, as its time depends on what else the engine has seen. The sweeps are too
  // long for that, but browsers and Bun have too few fast linear memories for anything else.
  const isApart = ({ section }: Case): boolean => Boolean(choice) || !(section.isSweep || material.quick);
  const requestOf = (one: Case): Request => ({
    name: one.name,
    withBaselines,
    withOther: !one.isRaw && isBeside(one),
    // A new process has all its compiling still to do.
    pace: material.quick ? "quick" : one.isBrisk && !choice ? "brisk" : isApart(one) ? "careful" : "steady",
  });
  return withEngine(choice ?? "Node", new URL("race.ts", import.meta.url), async (engine) => {
    const modules = (other ? [checkout, other] : [checkout]).map(({ entry }) => engine.specifierOf(entry));
    const where = choice && `${engine.name} ${engine.version}`;
    const rows: Row[] = [];
    for (const [, some] of grouped(cases, (one) => (isApart(one) ? one : one.section.suite))) {
      const results = await engine.call<(Result | null)[]>("raceAll", material, some.map(requestOf), modules);
      rows.push(
        ...results.flatMap((result, at) => (result ? [{ ...some[at], ...result, engine: where }] : [])),
      );
    }
    return rows;
  });
}
