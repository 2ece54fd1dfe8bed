// The interactive API reference. "Try it out" works with the browser's sign-in, or with a token.

const reference = document.getElementById("reference");

SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  defaultModelsExpandDepth: 0,
  validatorUrl: null, // The default would send the schema's address to another host.
  requestInterceptor(request) {
    if (!request.headers.Authorization) {
      request.headers["X-CSRFToken"] = reference.dataset.csrfToken;
    }
    return request;
  },
});
