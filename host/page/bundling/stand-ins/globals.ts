// The two globals of Node that the host's modules and their libraries expect.
export { Buffer } from "buffer";

export const process = { env: {}, versions: {}, platform: "browser", cwd: (): string => "/" };
