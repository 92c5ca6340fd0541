// TypeScript 5 and 6. A program is only ever handed over, never loaded, so flags are read off its own types.
import type ts from 'typescript';
import type { Node } from '../syntax/nodes.js';
import { CheckerTypes } from './checker-types.js';
import type { Compiler } from './checker-types.js';
import type { CompilerNode, Dialect } from './dialect.js';
import { NodeFinder } from './node-finder.js';
import type { RangeMap } from './node-finder.js';

function dialectOf(program: ts.Program): Dialect<ts.Type, ts.Symbol> {
  const checker = program.getTypeChecker();
  const booleanLiteralFlags = checker.getTrueType().flags;
  // Any object type will do, and this one exists whatever the libraries are.
  const objectFlags = checker.getApparentType(checker.getStringType()).flags;
  const targetOf = (type: ts.Type): ts.Type | undefined => (type as Partial<ts.TypeReference>).target;
  return {
    checker,
    attempt: (ask) => ask(),
    typeAt: (node) => checker.getTypeAtLocation(node as ts.Node),
    unionMembersOf: (type) => (type.isUnion() ? type.types : undefined),
    intersectionPartsOf: (type) => (type.isIntersection() ? type.types : undefined),
    literalValueOf(type) {
      if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
      return type.flags === booleanLiteralFlags ? checker.typeToString(type) === 'true' : undefined;
    },
    // Not by its properties: typescript-eslint's view of TypeScript 7 gives each type all of them.
    isObject: (type) => (type.flags & objectFlags) !== 0,
    aliasOf: (type) => type.aliasSymbol,
    targetOf: (type) => targetOf(type) ?? type,
    typeArgumentsOf: (type) =>
      'typeParameters' in (targetOf(type) ?? {}) ? checker.getTypeArguments(type as ts.TypeReference) : [],
    tupleShapeOf: (type) => (checker.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined),
    basesOf: (type) => checker.getBaseTypes(type as ts.InterfaceType),
    signatureOf(type) {
      const [call] = type.getCallSignatures();
      const parameters = (call ?? type.getConstructSignatures()[0])?.parameters;
      return parameters && { parameters, returns: () => call?.getReturnType() };
    },
    indexesOf: (type) => ({ string: type.getStringIndexType(), number: type.getNumberIndexType() }),
    declarationsOf: (symbol) =>
      (symbol.declarations ?? []).map((declaration) => ({
        path: declaration.getSourceFile().fileName,
        isInDefaultLibrary: () => program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
        node: () => declaration as CompilerNode,
      })),
  };
}

/** A program, for a host that knows which of its nodes each of ours is. */
export function programCompiler(program: ts.Program, counterpartOf: (node: Node) => ts.Node | undefined): Compiler {
  let types: CheckerTypes<ts.Type, ts.Symbol> | undefined;
  return {
    typeOf: (node) => (types ??= new CheckerTypes(dialectOf(program))).typeAt(counterpartOf(node)),
    canAnswer: () => true,
    textOf: (fileName) => program.getSourceFile(fileName)?.text,
  };
}

/** A program, asked by position about one of its files. */
export function programCompilerFor(program: ts.Program, sourceFile: ts.SourceFile, toOriginal?: RangeMap): Compiler {
  const finder = new NodeFinder<ts.Node>(sourceFile);
  return programCompiler(program, (node) => finder.counterpartOf(node, toOriginal));
}
