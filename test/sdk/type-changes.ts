import ts from 'typescript';

export const COMPILER_OPTIONS = {
  strict: true,
  types: [],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Node20,
};

const OBJECT = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

/**
 * What would stop a program written against the `released` declarations from compiling against the
 * `current` ones. Whatever it could build or pass must still fit, and whatever it could read must
 * still be there. A union may gain members, as the error codes do.
 */
export function typeChanges(releasedPath, currentPath) {
  const program = ts.createProgram([releasedPath, currentPath], COMPILER_OPTIONS);
  const checker = program.getTypeChecker();
  const faults = [];
  const seen = new Set();

  function exportsOf(path) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path));
    const resolved = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return new Map(checker.getExportsOfModule(module).map((each) => [each.name, resolved(each)]));
  }

  const membersOf = (type) => (type.isUnion() ? type.types : [type]);
  const isPublic = ({ valueDeclaration: declaration, name }) =>
    !name.startsWith('__') &&
    !(declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
  const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
  const argumentsOf = (type) =>
    type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
  const isBuiltIn = (type) =>
    checker.isTupleType(type) ||
    type.symbol?.declarations?.some((node) =>
      program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
  const constantsOf = (type) =>
    type.getProperties().filter((field) => checker.getTypeOfSymbol(field).isLiteral());

  /** The member of a union that an old member has become: the one with its tags and most fields. */
  function successorOf(old, candidates) {
    if (!(old.flags & OBJECT)) {
      const isGeneric = old.flags & ts.TypeFlags.Instantiable;
      return candidates.find((now) => isGeneric || checker.isTypeAssignableTo(old, now));
    }
    const keepsTags = (now) =>
      constantsOf(old).every((tag) => {
        const kept = now.getProperty(tag.name);
        const [before, after] = [tag, kept ?? tag].map((each) => checker.getTypeOfSymbol(each));
        return kept && checker.isTypeAssignableTo(before, after);
      });
    const shared = (now) => old.getProperties().filter(({ name }) => now.getProperty(name)).length;
    const size = (now) => now.getProperties().length;
    return candidates
      .filter((now) => now.flags & OBJECT && keepsTags(now))
      .sort((a, b) => shared(b) - shared(a) || size(a) - size(b))[0];
  }

  function compare(old, now, path, isPassed = false) {
    const key = `${old.id} ${now.id} ${isPassed}`;
    if (old === now || seen.has(key) || old.flags & ts.TypeFlags.Instantiable) return;
    seen.add(key);
    const gained = membersOf(now).filter((member) => !membersOf(old).includes(member));
    if (!isPassed && gained.some(({ flags }) => flags & NULLISH)) {
      faults.push(`${path} may now be missing`);
    }
    if (!isPassed && !old.isUnion() && now.isUnion() && old.flags & ts.TypeFlags.Object) {
      return compareObjects(old, checker.getNonNullableType(now), path, isPassed);
    }
    for (const member of membersOf(old)) {
      const successor = successorOf(member, membersOf(now));
      if (!successor) faults.push(`${path} may no longer be ${checker.typeToString(member)}`);
      else if (member.flags & OBJECT) {
        compareObjects(member, successor, path, isPassed);
      }
    }
  }

  function compareObjects(old, now, path, isPassed) {
    if (isBuiltIn(old) && !(old.objectFlags & ts.ObjectFlags.Mapped)) {
      const [before, after] = [old, now].map(argumentsOf);
      if (old.symbol !== now.symbol && !isPassed) faults.push(`${path} is of another type`);
      else if (after.length > 0 && before.length > 0) {
        compare(before[0], after[0], `${path}[]`, isPassed);
      }
      return;
    }
    for (const field of old.getProperties().filter(isPublic)) {
      const kept = now.getProperty(field.name);
      if (!kept) faults.push(`${path}.${field.name} is gone`);
      else {
        const [before, after] = [field, kept].map((each) => checker.getTypeOfSymbol(each));
        compare(before, after, `${path}.${field.name}`, isPassed);
      }
    }
    // A program cannot build an instance of a class by hand, so a class may gain members.
    if (!(old.symbol?.flags & ts.SymbolFlags.Class)) {
      for (const field of now.getProperties().filter(isPublic)) {
        const before = old.getProperty(field.name);
        if (isOptional(field) || (before && !isOptional(before))) continue;
        faults.push(`${path}.${field.name} is now required`);
      }
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const [[before], [after]] = [old, now].map((type) => checker.getSignaturesOfType(type, kind));
      if (before && !after) faults.push(`${path} can no longer be called`);
      else if (before) compareCalls(before, after, path);
    }
  }

  function compareCalls(old, now, path) {
    if (now.minArgumentCount > old.minArgumentCount) faults.push(`${path} needs more arguments`);
    for (const [place, { name }] of old.parameters.entries()) {
      if (!now.parameters[place]) faults.push(`${path} no longer takes ${name}`);
      else {
        const [before, after] = [old, now].map((each) => each.getTypeParameterAtPosition(place));
        compare(before, after, `${path}(${name})`, true);
      }
    }
    compare(old.getReturnType(), now.getReturnType(), `${path}()`);
  }

  const current = exportsOf(currentPath);
  for (const [name, old] of exportsOf(releasedPath)) {
    for (const [meaning, typeOf] of [
      [ts.SymbolFlags.Value, checker.getTypeOfSymbol],
      [ts.SymbolFlags.Type, checker.getDeclaredTypeOfSymbol],
    ]) {
      if (!(old.flags & meaning)) continue;
      if (current.get(name)?.flags & meaning) compare(typeOf(old), typeOf(current.get(name)), name);
      else faults.push(`${name} is not exported`);
    }
  }
  return [...new Set(faults)];
}
