import { onClick, setText, withStorage } from "../dom.js";

const KEY = "hilbert-delaunay-theme";

/** The theme follows the system's until the user chooses one. */
export function wireTheme(redraw: () => void): void {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage(() => localStorage.getItem(KEY));
  const isDark = (): boolean => (chosen ? chosen === "dark" : preference.matches);
  function apply(): void {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    setText("theme", isDark() ? "Light" : "Dark");
    redraw();
  }
  preference.addEventListener("change", apply);
  onClick("theme", () => {
    const theme = isDark() ? "light" : "dark";
    chosen = theme;
    withStorage(() => localStorage.setItem(KEY, theme));
    apply();
  });
  apply();
}
