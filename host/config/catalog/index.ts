export { catalogKey } from "./codes";
export { compileCatalog, type CompileOptions } from "./compile";
export type { Product } from "./products";
export { parseCatalog, priceText, readCatalog, type Catalog } from "./read";
