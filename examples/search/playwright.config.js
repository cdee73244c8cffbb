export default {
  use: {
    baseURL: process.env.APP_URL ?? 'http://localhost:5173',
    launchOptions: { executablePath: process.env.TREELINE_CHROMIUM },
  },
}
