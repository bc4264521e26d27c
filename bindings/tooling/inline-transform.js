import { Node, NodeKind } from "assemblyscript";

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
}
