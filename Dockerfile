FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/emgweb
WORKDIR /source
COPY requirements/run.txt requirements/
RUN /opt/emgweb/bin/pip install --no-cache-dir --no-deps -r requirements/run.txt
COPY . .
RUN /opt/emgweb/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
# A new volume takes its owner from the folder that it covers.
RUN useradd --uid 10001 --create-home emgweb \
    && install -d -o emgweb -g emgweb -m 700 /var/lib/emgweb/data /var/lib/emgweb/files /var/cache/emgweb
COPY --from=build /opt/emgweb /opt/emgweb

ENV PATH=/opt/emgweb/bin:$PATH
ENV EMGWEB_DATA_DIR=/var/lib/emgweb/data
ENV EMGWEB_FILES_DIR=/var/lib/emgweb/files
# Keys that each container made up for itself would sign users out and lock them out of their second factor.
ENV EMGWEB_GENERATE_KEYS=false
# numba would keep its compiled kernels beside the code, which only root may change.
ENV NUMBA_CACHE_DIR=/var/cache/emgweb
ENV OMP_NUM_THREADS=1
ENV OPENBLAS_NUM_THREADS=1
ENV PYTHONUNBUFFERED=1

USER 10001
WORKDIR /home/emgweb
CMD ["emgweb", "--help"]
