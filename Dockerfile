FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    PIP_NO_CACHE_DIR=1 \
    NUMBA_CACHE_DIR=/var/cache/hubasp \
    HUBASP_DATA_DIR=/data

COPY . /source
RUN pip install --constraint /source/requirements/run.txt /source \
    && useradd --uid 10001 --create-home hubasp \
    && install -d -o hubasp -m 700 /var/cache/hubasp /data

USER 10001
WORKDIR /home/hubasp
# Compiles the kernels for plans and for schedules, so that workers start at once on this kind of processor.
RUN python -c "from worker.warm_up import warm_up; warm_up()"

VOLUME /data
EXPOSE 8000
ENTRYPOINT ["hubasp"]
CMD ["serve", "--host", "0.0.0.0"]
