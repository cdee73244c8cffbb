// Bodies are copied and sockets are noted, and the app must not be able to tell.
const failure = (error) => error.name

export default async (log) => {
  const address = '/cases/parts/frame.html'
  const response = await fetch(address)
  const copy = response.clone()
  log((await response.text()).includes('<'), response.bodyUsed, copy.bodyUsed)
  log(await response.text().catch(failure), await copy.json().catch(failure))

  const streamed = await fetch(address)
  const reader = streamed.body.getReader()
  log(await streamed.text().catch(failure), await reader.cancel())

  const request = new Request(address, { method: 'POST', body: 'a note' })
  const headers = new Map([['x-note', 'once']]).entries()
  log((await fetch(request, { headers })).status, request.bodyUsed)

  class Own extends WebSocket {}
  const sockets = [WebSocket, Own].map((Socket) => new Socket(`ws://${location.host}/none`))
  log(
    sockets[0].constructor === WebSocket,
    sockets[1] instanceof Own,
    WebSocket.OPEN,
    WebSocket.name,
  )
  sockets.forEach((socket) => socket.close())
}
