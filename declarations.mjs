// Writes the types of the package's two entries, each as one file that imports nothing.
// Only imports are followed, so tsconfig.json names each ambient declaration file under `types`.
import { generateDtsBundle } from "dts-bundle-generator";
import { writeFileSync } from "node:fs";

const ENTRIES = ["library", "encoders"];
const output = { noBanner: true, exportReferencedTypes: false };

const entries = ENTRIES.map((name) => ({ filePath: `host/${name}.ts`, output }));

generateDtsBundle(entries, { preferredConfigPath: "tsconfig.json" }).forEach((types, index) =>
  // The bundle has every enum as an object, and a compiler that sees one file at a time refuses const ones.
  writeFileSync(`dist/${ENTRIES[index]}.d.ts`, types.replaceAll("const enum", "enum")),
);
