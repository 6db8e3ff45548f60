// esbuild's file loader turns an import of these into their URL.
declare module '*.wasm' {
    const url: string;
    export default url;
}

declare module '*.worker.js' {
    const url: string;
    export default url;
}
