export { catalogKey } from "./codes";
export { compileCatalog, type CompileOptions } from "./compile";
export type { Product } from "./listings";
export { parseCatalog, priceText, readCatalog, type Catalog } from "./read";
