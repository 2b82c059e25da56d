// Runs before the first paint, so that the page neither flashes nor shifts.
document.documentElement.classList.add("js");
try {
  if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
} catch {
  // Storage is blocked; the system's theme applies.
}
