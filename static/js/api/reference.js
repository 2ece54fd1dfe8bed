// The interactive API reference. "Try it out" works with the browser's sign-in, or with a token.

const reference = document.getElementById("reference");

// In an upload form the reference would fill each optional field with a made-up value.
const EmptyOptionalFields = () => ({
  wrapComponents: {
    RequestBody: (Original, system) => (props) => {
      if (props.contentType !== "multipart/form-data") {
        return system.React.createElement(Original, props);
      }
      const blank = (schema) => (schema.get("type") === "array" ? [] : "");
      const fn = { ...props.fn, getSampleSchema: blank };
      return system.React.createElement(Original, { ...props, fn });
    },
  },
});

SwaggerUIBundle({
  plugins: [EmptyOptionalFields],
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
