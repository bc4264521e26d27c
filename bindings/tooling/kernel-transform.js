// What the kernels need of the compiler, and cannot say in their source.

import { Node, NodeKind } from "assemblyscript";
import binaryen from "assemblyscript/binaryen";

/** @import { ClassDeclaration, Parser, Source } from "assemblyscript" */

const ENDS_WITH_TAG = /@inline\s*\*\/\s*(export\s+)?$/;

/**
 * Turns an `@inline` tag at the end of a function's doc comment into the decorator of that name.
 * Kernels need forced inlining, and no linter or formatter can parse a decorator on a function.
 * @param {Source} source
 */
function decorateInlines({ statements, text }) {
  for (const statement of statements) {
    if (statement.kind !== NodeKind.FunctionDeclaration) continue;
    const { range } = statement;
    if (!ENDS_WITH_TAG.test(text.slice(0, range.start))) continue;
    const name = Node.createIdentifierExpression("inline", range);
    Object.assign(statement, { decorators: [Node.createDecorator(name, null, range)] });
  }
}

/**
 * @param {Parser} parser
 * @param {string} wanted
 */
function classNamed({ sources }, wanted) {
  const classes = /** @type {ClassDeclaration[]} */ (
    sources.flatMap(({ statements }) => statements).filter(({ kind }) => kind === NodeKind.ClassDeclaration)
  );
  const found = classes.find(({ name }) => name.text === wanted);
  if (!found) throw new Error(`expected a class ${wanted} among the kernels' sources`);
  return found;
}

export default class KernelTransform {
  /** @param {Parser} parser */
  afterParse(parser) {
    for (const source of parser.sources) if (!source.isLibrary) decorateInlines(source);
    classNamed(parser, "V128").members.push(...classNamed(parser, "LaneOperators").members.splice(0));
  }

  /** @param {binaryen.Module} module */
  afterCompile(module) {
    // Callers inline one loop twice, with a constant `true` and a constant `false`. Unless those are
    // folded first, the optimiser merges the two copies and tests the flag inside the loop.
    module.runPasses(["precompute-propagate", "vacuum"]);

    // Nothing else is inlined but field accessors: engines spill registers in a function of many loops.
    for (let at = 0; at < module.getNumFunctions(); at++) {
      const { name } = binaryen.getFunctionInfo(module.getFunctionByIndex(at));
      if (name.includes("#")) continue;
      binaryen.setPassArgument("no-inline", name);
      module.runPasses(["no-inline"]);
    }
  }
}
