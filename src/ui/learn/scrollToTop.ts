/** The page scrolls as a whole on a phone, and within `main` on a wide screen. */
export function scrollToTop(): void {
  for (const scroller of [document.documentElement, document.querySelector("main")]) scroller?.scrollTo(0, 0);
}
