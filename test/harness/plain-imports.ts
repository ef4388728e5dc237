// Vitest turns each use of an import into a call of a getter, which makes the core and the emulator slow.
// The source has no cycles and reassigns no export, so each import can be read once, as its module starts.
const SOURCE = /\/(shared|host|firmware)\/.*\.ts$/;
const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]*");/gm;

export function plainImports(root) {
  return {
    name: "plain-imports",
    enforce: "post",
    transform(code, path) {
      if (path.startsWith(`${root}/test/`) || !SOURCE.test(path.slice(root.length))) return undefined;
      const plain = code.replace(
        NAMED_IMPORT,
        (_, names, from, at) =>
          `import * as module${at} from ${from}; const ${names.replaceAll(" as ", ": ")} = module${at};`,
      );
      // No line has moved.
      return { code: plain, map: null };
    },
  };
}
