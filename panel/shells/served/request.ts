/** Asks the server that served this page. The query carries the token, if the address has one. */
export async function post(name: string, body?: unknown): Promise<Response> {
  const response = await fetch(name + location.search, {
    method: 'POST',
    body: JSON.stringify(body),
  })
  if (!response.ok) throw new Error(await response.text())
  return response
}
