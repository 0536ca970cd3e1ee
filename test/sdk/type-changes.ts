import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { tempFolder } from '../support/server';

export const COMPILER_OPTIONS = {
  strict: true,
  types: [],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Node20,
};

/** `Routes` is a table to look types up in: it may gain routes, and a request may need less. */
const HARMLESS_IN_ROUTES =
  /^Routes\.[^.]+((\.(csv|svg|projects))? is now required|\.body\..* may now be missing)$/;
const OBJECT = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

/**
 * What would stop a program written against the `released` declarations from compiling against the
 * `current` ones. Whatever it could build or pass must still fit, and whatever it could read must
 * still be there. A union may gain members, as the error codes do.
 */
export function typeChanges(releasedPath, currentPath) {
  const aliasPaths = writeAliases(releasedPath, currentPath);
  const program = ts.createProgram([releasedPath, currentPath, ...aliasPaths], COMPILER_OPTIONS);
  const checker = program.getTypeChecker();
  const faults = [];
  const seen = new Set();

  const exportsOf = (path) => exportsIn(program, path);
  const membersOf = (type) => (type.isUnion() ? type.types : [type]);
  const isPublic = ({ valueDeclaration: declaration, name }) =>
    !name.startsWith('__') &&
    name !== 'prototype' &&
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
    // Only a call shows what its new type parameters become, and the release's program makes those.
    if ((now.typeParameters?.length ?? 0) > (old.typeParameters?.length ?? 0)) return;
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
  const [releasedAliases, currentAliases] = aliasPaths.map(exportsOf);
  for (const [name, old] of exportsOf(releasedPath)) {
    const now = current.get(name);
    const meanings = [ts.SymbolFlags.Value, ts.SymbolFlags.Type].filter((each) => old.flags & each);
    if (!meanings.every((meaning) => now?.flags & meaning)) {
      faults.push(`${name} is not exported`);
      continue;
    }
    if (old.flags & ts.SymbolFlags.Type) {
      const pair = releasedAliases.has(name)
        ? [releasedAliases.get(name), currentAliases.get(name)]
        : [old, now];
      compare(...pair.map(checker.getDeclaredTypeOfSymbol), name);
    }
    if (old.flags & ts.SymbolFlags.Value) compare(...[old, now].map(checker.getTypeOfSymbol), name);
  }
  return [...new Set(faults)].filter((fault) => !HARMLESS_IN_ROUTES.test(fault));
}

/**
 * A type may gain parameters that have defaults. Files that name each type as a program would, with
 * no arguments, have the compiler fill those in.
 */
function writeAliases(releasedPath, currentPath) {
  const program = ts.createProgram([releasedPath], COMPILER_OPTIONS);
  const names = [...exportsIn(program, releasedPath)]
    .filter(([, { flags }]) => flags & ts.SymbolFlags.Type)
    .filter(([, { declarations }]) => declarations[0].typeParameters?.every(hasDefault) ?? true)
    .map(([name]) => name);
  return [releasedPath, currentPath].map((path) => {
    const module = JSON.stringify(path.replace(/\.d\.ts$/, '.js'));
    const aliases = names.map((name) => `export type ${name} = import(${module}).${name};`);
    const aliasPath = join(tempFolder(), 'aliases.d.ts');
    writeFileSync(aliasPath, aliases.join('\n'));
    return aliasPath;
  });
}

const hasDefault = (parameter) => parameter.default !== undefined;

function exportsIn(program, path) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(path));
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return new Map(checker.getExportsOfModule(module).map((each) => [each.name, resolved(each)]));
}
