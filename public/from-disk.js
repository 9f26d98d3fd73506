// Browsers run no modules or workers from file://, so this plain script is all that runs there.
if (location.protocol === "file:") {
  document.getElementById("root").textContent =
    "SBM Explorer cannot run from a file on disk: it needs a web server. Run sbm-explorer, or npm start in a clone, " +
    "and open the address that it prints. Or copy this folder to any web host. " +
    "For one file that does open from disk, use Save as a web page under Share.";
}
