FROM python:3.11-slim
COPY . /source
RUN pip install --no-cache-dir -c /source/constraints.txt /source \
    && useradd --system nisel \
    && install -d -o nisel -m 700 /data
USER nisel
ENV NISEL_DATA_DIR=/data
ENTRYPOINT ["nisel"]
