FROM python:3.11-slim AS build
RUN python -m venv /opt/fcap
COPY requirements.txt /source/
RUN /opt/fcap/bin/pip install --no-cache-dir --requirement /source/requirements.txt
COPY . /source
RUN /opt/fcap/bin/pip install --no-cache-dir --no-deps /source

FROM python:3.11-slim
RUN useradd --create-home --uid 1000 fcap && install -d -o fcap -g fcap /data /kernels
COPY --from=build /opt/fcap /opt/fcap
ENV PATH=/opt/fcap/bin:$PATH FCAP_DATA_DIR=/data NUMBA_CACHE_DIR=/kernels PYTHONUNBUFFERED=1
USER fcap
WORKDIR /data
EXPOSE 8000
ENTRYPOINT ["fcap"]
CMD ["serve", "--host", "0.0.0.0"]
