import { button, toast } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { send } from "../lib/http.js";

export function lockButton(bench, cells, locked) {
  return button(locked ? "Lock" : "Unlock", "button small", async () => {
    try {
      const names = cells.map((cell) => bench.cells.name[cell]);
      await send("POST", bench.settings.locks, { cells: names, locked });
      for (const cell of cells) bench.cells.locked[cell] = locked;
      bench.set({ lockChanges: bench.lockChanges + 1 });
      toast(`${counted(cells.length, "cell")} ${locked ? "locked" : "unlocked"}.`, "good");
    } catch (error) {
      toast(error.message);
    }
  });
}
