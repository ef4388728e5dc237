// Keeps in the browser the price lists that were replaced. A page cannot learn a board's serial number,
// so an adapter's earlier list is found by the list that the adapter has now.
import type { EarlierList } from "../engine/price-update";

const STORE = "lists";
const KEY = "earlier";
const KEPT_LISTS = 10;

/** The newest is first. A private window may refuse the database, and then this is the only copy. */
let lists: EarlierList[] = [];

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function inStore<Result>(
  use: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result | undefined> {
  try {
    const opening = indexedDB.open("polebridge", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await settled(opening);
    const store = database.transaction(STORE, "readwrite").objectStore(STORE);
    return await settled(use(store)).finally(() => database.close());
  } catch {
    return undefined;
  }
}

async function readLists(): Promise<EarlierList[]> {
  return (lists = (await inStore<EarlierList[] | undefined>((store) => store.get(KEY))) ?? lists);
}

export async function listBefore(listKey: string): Promise<EarlierList | undefined> {
  return (await readLists()).find(({ replacedBy }) => replacedBy === listKey);
}

export async function keepEarlierList(list: EarlierList): Promise<void> {
  const others = (await readLists()).filter(({ replacedBy }) => replacedBy !== list.replacedBy);
  lists = [list, ...others].slice(0, KEPT_LISTS);
  await inStore((store) => store.put(lists, KEY));
}
