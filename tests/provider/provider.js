// An OpenID Connect provider for the tests, on loopback. Each account has the role that its name starts with.
import { createPrivateKey } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const { ISSUER, CLIENT_URL, CLIENT_SECRET, SIGNING_KEY } = process.env;
const page = (body) => `<!DOCTYPE html><link rel="icon" href="data:,">${body}`;

const provider = new Provider(ISSUER, {
  clients: [
    {
      client_id: "cemnf",
      client_secret: CLIENT_SECRET,
      token_endpoint_auth_method: "client_secret_post",
      redirect_uris: [`${CLIENT_URL}signin-oidc`],
      post_logout_redirect_uris: [`${CLIENT_URL}signout-callback-oidc`],
    },
  ],
  jwks: { keys: [{ ...createPrivateKey(SIGNING_KEY).export({ format: "jwk" }), kid: "test" }] },
  cookies: { keys: [CLIENT_SECRET] },
  claims: { openid: ["sub"], profile: ["name"], roles: ["roles"] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, name: sub, roles: [sub.split(" ")[0]] }) }),

  // The library's own pages fetch fonts from another host.
  features: {
    devInteractions: { enabled: false },
    rpInitiatedLogout: {
      logoutSource: (context, form) => {
        context.body = page(`${form}<button form="op.logoutForm" name="logout" value="yes">Leave the provider</button>`);
      },
    },
  },
  renderError: (context, error) => {
    context.body = error;
  },
});

const serve = provider.callback();
createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, ISSUER);
  if (!pathname.startsWith("/interaction/")) return serve(request, response);
  const accountId = searchParams.get("account");
  if (!accountId) return response.setHeader("content-type", "text/html").end(page(`<form><input name="account" aria-label="Account">`));
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}).listen(new URL(ISSUER).port, new URL(ISSUER).hostname, () => console.log("Providing"));
