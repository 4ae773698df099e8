/** The part of `UvPlatform` that only this major has: nothing. */
export {}
