onmessage = async ({ data }: MessageEvent<number>) => postMessage(await data)
