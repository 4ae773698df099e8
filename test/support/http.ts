/** For the packages' tests, where `#major` means the package's own folder. */
export * from "#major/http"
