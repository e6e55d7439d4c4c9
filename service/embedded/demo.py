"""`hubasp serve --demo`: the example hub, planned through HTTP, the broker and a worker."""

import hashlib

import click

import hubasp
from hubasp.cli.result_tables import print_result
from hubasp.client import Client
from hubasp.examples import HUB
from service.console.links import LINK_SECONDS, sign_in_link
from service.context import Service
from service.store import keys


def demonstrate(service: Service, url: str, token: str) -> None:
    """Plans the example hub over HTTP, and prints the result with a link that signs the user in."""
    if not (key := keys.authenticate(service, token)):
        raise hubasp.HubaspError("the first admin key is revoked or gone; set HUBASP_API_KEY to another")
    client, model = Client(url, token), hubasp.load(HUB)
    # Starting again plans the model that is there already.
    same_file = f"demo-{hubasp.__version__}-{hashlib.sha256(HUB.read_bytes()).hexdigest()}"
    stored = client.store_model(model, idempotency_key=same_file)
    if stored["archived_at"]:
        stored = client.store_model(model)
    plan = client.wait(client.submit(stored["id"], model_version=stored["version"], reference="demo")["id"])
    click.echo()
    print_result(model, client.result(plan["id"]))
    link = sign_in_link(url, keys.session_secret(service), key.id, plan["id"])
    click.echo(
        f"\nSee it in the console. This link signs you in, for {LINK_SECONDS // 60} minutes:\n{link}\n"
    )
