// Nothing here touches a file, so that a browser can run it. file.ts reads one.
export { listOfImage, type ListBackup } from "./backup";
export { catalogKey } from "./codes";
export {
  askAboutShrink,
  checkShrink,
  compareLists,
  describeChanges,
  guardShrink,
  type ListChanges,
  type ShrinkOptions,
} from "./compare";
export { compileCatalog, type CompileOptions } from "./compile";
export { productsInImage } from "./decompile";
export type { Product, Stock } from "./listings";
export { pinColumns, previewList, type ColumnQuestion, type ListPreview } from "./preview";
export { parseCatalog, priceText, type Catalog } from "./read";
export type { LeftOutRow } from "./report";
