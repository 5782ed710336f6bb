// node compile.mjs PYODIDE_FOLDER ARCHIVE: replaces the archive's Python source with bytecode.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [folder, archive] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")).href);
const env = { PYTHONPATH: "/app", XDG_CACHE_HOME: "/app/cache", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ indexURL: folder, env });
// What the runtime imports to unpack the archive is of no use to a browser, so it is forgotten.
pyodide.runPython("import sys; booted = set(sys.modules)");
pyodide.unpackArchive(new Uint8Array(readFileSync(archive)), "gztar", { extractDir: "/app" });
pyodide.runPython(`
for name in set(sys.modules) - booted:
    del sys.modules[name]
sys.path_importer_cache.clear()
from handcalc.web.site.in_browser import compile_archive
list(compile_archive("/compiled", 6))
`);
writeFileSync(archive, pyodide.FS.readFile("/compiled"));
