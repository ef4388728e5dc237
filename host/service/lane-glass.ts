import { nameOf } from "../config/problems";
import { unknownGlass, type Glass } from "../devices/diagnosis/glass";
import type { Connection } from "./connection";

/** The core goes on painting a display whose port is gone, so it cannot tell that one from the others. */
export async function readLaneGlass(connection: Connection): Promise<Glass[]> {
  const { displays } = connection.session.configuration;
  const absent = connection.absentPorts();
  return (await connection.session.glass()).map((glass, index) => {
    const cause = absent.get(nameOf(["displays", index]));
    return cause === undefined ? glass : unknownGlass(displays[index], `Not known: ${cause}`);
  });
}
