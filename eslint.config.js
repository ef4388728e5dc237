import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import { imports } from "./eslint-imports.js";

const PORTABLE = ["shared/**/*.ts", "firmware/{core,slots}.ts", "firmware/nodemcu/**/*.ts"];
/** The modules that give the rest its arithmetic and its buffers. */
const PRIMITIVES = [
  "shared/base/{arithmetic,bytes/memory,store/store}.ts",
  "firmware/nodemcu/buffer.ts",
  "firmware/nodemcu/*/{arithmetic,memory}.ts",
];

const CONSTANT = "/^[A-Z_]+$/";

/** What compiles to Lua without a word, and then means something else. */
const LUA_DIFFERENCES = [
  {
    // A difference passes if it starts from a constant or a sum, which is how such a multiple is added.
    selector: `BinaryExpression[operator='%'] > [operator='-']:not([left.type='Literal'], [left.name=${CONSTANT}], [left.operator='+'])`,
    message: "`%` of a negative number is positive in Lua. Add a multiple of the divisor first.",
  },
  {
    selector: ":matches(Literal[value=/[^\\x01-\\x7f]/], TemplateElement[value.cooked=/[^\\x01-\\x7f]/])",
    message: "In Lua a high character becomes several bytes, and a NUL can swallow a digit. Use numbers.",
  },
  {
    selector: ":matches(TSPropertySignature, TSMethodSignature)[optional=true]",
    message: "Objects are laid out at build time, so each needs all its fields. Use `| undefined`.",
  },
];
/** The build works out a constant's share, and refuses it if that is a fraction. */
const DIVISION = {
  selector: `[operator=/^(\\x2f|\\*\\*)=?$/]:not([left.name=${CONSTANT}][right.type='Literal'])`,
  message: "This gives a float, which has 24 bits on the ESP32. Use `quotient`.",
};

const opaqueBuffers = {
  meta: {
    messages: {
      opaque: "A buffer is no array in Lua. Use `byteAt`, `setByte` and `sizeOf`.",
      compared:
        "Espruino compares two buffers by writing both out as text. Compare numbers that stand for them.",
    },
  },
  create(context) {
    const isBuffer = (node) =>
      context.sourceCode.parserServices.getTypeAtLocation(node).getNonNullableType().getSymbol()?.name ===
      "Uint8Array";
    return {
      MemberExpression(node) {
        if (isBuffer(node.object)) context.report({ node, messageId: "opaque" });
      },
      BinaryExpression(node) {
        if (isBuffer(node.left) && isBuffer(node.right)) context.report({ node, messageId: "compared" });
      },
    };
  },
};

/** Keeps a folder from importing packages, and the folders that depend on it. */
function layer(folder, forbidden) {
  const message = `${folder}/ may import no package, and nothing of ${forbidden.join("/, ")}/.`;
  const patterns = [{ regex: `^[^.]|^(\\.\\./)+(${forbidden.join("|")})/`, message }];
  return { files: [`${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["{shared,firmware,boards,host}/**/*.ts"],
    plugins: { imports },
    rules: {
      "imports/ranks": "error",
      "imports/no-particular-display": "error",
      "imports/no-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-control-regex": "off",
    },
  },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
  { files: ["test/**"], rules: { "no-control-regex": "off" } },
  layer("shared", ["firmware", "boards", "host", "test"]),
  layer("firmware", ["boards", "host", "test"]),
  layer("boards", ["shared", "firmware", "host", "test"]),
  {
    files: PORTABLE,
    // Only the host reads these.
    ignores: ["shared/displays/common/facts.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { polebridge: { rules: { "opaque-buffers": opaqueBuffers } } },
    rules: {
      // In Lua, 0 and "" are true.
      "@typescript-eslint/strict-boolean-expressions": ["error", { allowNumber: false, allowString: false }],
      "@typescript-eslint/no-use-before-define": ["error", { ignoreTypeReferences: true, typedefs: false }],
      "no-bitwise": "error",
      "no-restricted-syntax": ["error", DIVISION, ...LUA_DIFFERENCES],
      "polebridge/opaque-buffers": "error",
    },
  },
  {
    files: PRIMITIVES,
    rules: {
      "no-restricted-syntax": ["error", ...LUA_DIFFERENCES],
      "polebridge/opaque-buffers": "off",
    },
  },
  { files: ["firmware/nodemcu/esp32/arithmetic.ts"], rules: { "no-bitwise": "off" } },
);
