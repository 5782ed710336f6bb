"""The workbench as static files, in which the same Python runs in the browser under Pyodide."""
