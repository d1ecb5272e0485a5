FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund
RUN mkdir empty

FROM node:24-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/schema schema
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
# A new volume takes its owner from this folder.
COPY --from=build --chown=node:node /app/empty /data
# It listens beyond loopback, so it starts only with a token: set CAPGRAPH_ADMIN_TOKEN.
ENV NODE_ENV=production CAPGRAPH_HOST=0.0.0.0 CAPGRAPH_DATABASE=/data/capgraph.db
# The user "node", by number, so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 4000
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${Number(process.env.CAPGRAPH_PORT) || 4000}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
