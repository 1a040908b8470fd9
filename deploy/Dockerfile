# From the repository's root: docker build --file deploy/Dockerfile --tag esteio:0.1.0 .
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY calc_core calc_core
COPY ifc_adapters ifc_adapters
COPY workers workers
COPY service service
COPY examples examples
RUN python -m venv /opt/esteio \
    && /opt/esteio/bin/pip install --no-cache-dir --constraint constraints.txt ".[postgres,s3]"

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --user-group --no-log-init --no-create-home --home-dir /data esteio \
    && install --directory --owner esteio --group esteio --mode 700 /data
COPY --from=build /opt/esteio /opt/esteio
ENV PATH=/opt/esteio/bin:$PATH
ENV ESTEIO_DATA=/data ESTEIO_HOST=0.0.0.0 ESTEIO_PORT=8000
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["esteio"]
CMD ["serve"]
