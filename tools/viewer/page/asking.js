// Asking the server that a page came from.

/**
 * Gives a function that asks a route, and posts a body if there is one.
 * @param {string} stopped What to say if the server is gone. @returns {(route: string, body?: object) => Promise<any>}
 */
export function serverThatSays(stopped) {
  return async (route, body) => {
    const response = await fetch(route, body && {method: 'POST', body: JSON.stringify(body)}).catch(() => null);
    if (!response) throw new Error(stopped);
    if (!response.ok) throw new Error((await response.text()).replace(/^error: /, ''));
    return response.json();
  };
}
