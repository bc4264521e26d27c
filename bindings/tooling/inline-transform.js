import { Node, NodeKind } from "assemblyscript";
import binaryen from "assemblyscript/binaryen";

const ENDS_WITH_TAG = /@inline\s*\*\/\s*(export\s+)?$/;

/**
 * Turns an `@inline` tag at the end of a function's doc comment into the decorator of that name.
 * Kernels need forced inlining, and no linter or formatter can parse a decorator on a function.
 */
export default class InlineTransform {
  /** @param {import("assemblyscript").Parser} parser */
  afterParse(parser) {
    for (const { statements, text, isLibrary } of parser.sources) {
      if (isLibrary) continue;
      for (const statement of statements) {
        if (statement.kind !== NodeKind.FunctionDeclaration) continue;
        const { range } = statement;
        if (!ENDS_WITH_TAG.test(text.slice(0, range.start))) continue;
        const name = Node.createIdentifierExpression("inline", range);
        Object.assign(statement, { decorators: [Node.createDecorator(name, null, range)] });
      }
    }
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
