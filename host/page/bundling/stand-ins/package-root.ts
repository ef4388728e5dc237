/** The bundler defines it. */
declare const PAGE_RELEASE: string;

export const PACKAGE_ROOT = "/";
export const RELEASE = PAGE_RELEASE;
