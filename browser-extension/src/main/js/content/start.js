// A content script cannot be a module, so this one loads the modules that do the work.
import(chrome.runtime.getURL("content/main.js")).catch(() => {
  // A sandboxed document may refuse the import. It gets no badges, and no error in its console.
});
