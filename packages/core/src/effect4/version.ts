/** The major version of Effect that this build is for. */
export const EFFECT_MAJOR: number = 4
