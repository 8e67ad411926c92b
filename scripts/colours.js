/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const [BLUE, ORANGE, GREEN, GREY, BLACK] = ["#0072b2", "#d55e00", "#009e73", "#888", "#222"];
