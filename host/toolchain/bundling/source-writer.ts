// Writes a plan as source. A plan holds no strings, so nothing that a user typed can become code.
import { PARTS } from "./parts";

const EXPORTS = new Map(
  Object.entries(PARTS).flatMap(([path, module]) =>
    Object.entries(module).map(([name, value]) => [value as unknown, { path, name }] as const),
  ),
);

/** Gives the statement that binds a module's export to a local name. */
export type ImportSpelling = (path: string, name: string, local: string) => string;

export const asImportStatement: ImportSpelling = (path, name, local) =>
  `import { ${name} as ${local} } from "./${path}";`;

export class SourceWriter {
  private readonly imports: string[] = [];
  private readonly names = new Map<unknown, string>();
  /** Each distinct table and frozen object, as source. */
  private readonly constants: string[] = [];

  /** `spellTable` gives the expression that makes a table on the board. */
  constructor(
    private readonly spellTable: (bytes: Uint8Array) => string,
    private readonly spellImport: ImportSpelling = asImportStatement,
  ) {}

  /** What has to stand before everything written so far. */
  get preamble(): string[] {
    return [...this.imports, ...this.constants.map((source, index) => `const constant${index} = ${source};`)];
  }

  write(value: unknown): string {
    if (value === undefined || typeof value === "number" || typeof value === "boolean") return String(value);
    if (EXPORTS.has(value)) return this.imported(value);
    if (value instanceof Uint8Array) return this.shared(this.spellTable(value));
    if (Array.isArray(value)) return `[${value.map((item) => this.write(item)).join(", ")}]`;
    if (typeof value !== "object" || value === null)
      throw new Error(`A plan cannot hold ${String(value).slice(0, 60)}`);
    const fields = Object.entries(value);
    const source = `{ ${fields.map(([key, field]) => `${key}: ${this.write(field)}`).join(", ")} }`;
    return Object.isFrozen(value) ? this.shared(source) : source;
  }

  /** Displays that are alike share their tables, and the parts of their plans that are frozen. */
  private shared(source: string): string {
    if (!this.constants.includes(source)) this.constants.push(source);
    return `constant${this.constants.indexOf(source)}`;
  }

  private imported(value: unknown): string {
    if (!this.names.has(value)) {
      const { path, name } = EXPORTS.get(value)!;
      this.names.set(value, `${name}_${this.names.size}`);
      this.imports.push(this.spellImport(path, name, this.names.get(value)!));
    }
    return this.names.get(value)!;
  }
}
