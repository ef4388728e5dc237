export { catalogKey } from "./codes";
export { compileCatalog, type CompileOptions } from "./compile";
export type { Catalog, Product } from "./products";
export { readCatalog } from "./read";
