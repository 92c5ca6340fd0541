import type * as Native from 'typescript7/sync';
import type { CompilerNode, Dialect } from '../dialect.js';

export type NativeNode = Parameters<Native.Checker['getResolvedSignature']>[0];

const SIGNATURE_KINDS = { call: 0, construct: 1 } as const;

/** It keeps to what 7.0 has. The `is…` tests read flags, and cost no round trip. */
export function dialectOf(
  { checker, program }: Native.Project,
  attempt: Dialect<Native.Type, Native.Symbol>['attempt'],
): Dialect<Native.Type, Native.Symbol> {
  const targetOf = (type: Native.Type): Native.Type => (type.isTypeReference() ? type.getTarget() : type);
  return {
    checker,
    attempt,
    typeAt: (node) => checker.getTypeAtLocation(node as NativeNode),
    unionMembersOf: (type) => (type.isUnionType() ? type.getTypes() : undefined),
    intersectionPartsOf: (type) => (type.isIntersectionType() ? type.getTypes() : undefined),
    literalValueOf: (type) => (type.isLiteralType() && typeof type.value !== 'bigint' ? type.value : undefined),
    isObject: (type) => type.isObjectType(),
    aliasOf: (type) => type.getAliasSymbol(),
    targetOf,
    typeArgumentsOf: (type) => (type.isTypeReference() ? checker.getTypeArguments(type) : []),
    tupleShapeOf(type) {
      // The versions disagree on what `isTupleType` means. A tuple has no symbol, and its target has the shape.
      const target: Native.Type & Partial<Native.TupleType> = type.getSymbol() ? type : targetOf(type);
      return target.fixedLength === undefined ? undefined : (target as Native.TupleType);
    },
    basesOf: (type) => type.getBaseTypes() ?? [],
    signatureOf(type) {
      const [call] = checker.getSignaturesOfType(type, SIGNATURE_KINDS.call);
      const signature = call ?? checker.getSignaturesOfType(type, SIGNATURE_KINDS.construct)[0];
      const returns = (): Native.Type | undefined => call && checker.getReturnTypeOfSignature(call);
      return signature && { parameters: signature.getParameters(), returns };
    },
    indexesOf(type) {
      const indexes = checker.getIndexInfosOfType(type);
      const valuesBy = (key: string): Native.Type | undefined =>
        indexes.find(({ keyType }) => keyType.isIntrinsicType() && keyType.intrinsicName === key)?.valueType;
      return { string: valuesBy('string'), number: valuesBy('number') };
    },
    declarationsOf: (symbol) =>
      symbol.declarations.map((handle) => ({
        path: handle.path,
        isInDefaultLibrary: () => program.getSourceFileMetadataByPath(handle.path)?.isDefaultLibrary ?? false,
        node: () => handle.resolve() as CompilerNode | undefined,
      })),
  };
}
