"""Keeps webhooks away from private addresses, which a caller could otherwise reach through the service."""

import re
import socket
from concurrent.futures import Future
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from threading import Thread
from urllib.parse import urlsplit

from hubasp.validation.errors import HubaspError, show
from service.errors import SettingsError

Address = IPv4Address | IPv6Address
_HOST_NAME = re.compile(r"([a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}")
_NAT64 = IPv6Network("64:ff9b::/96")


class RefusedTargetError(HubaspError):
    """The message never holds the whole URL, which may carry a token."""


@dataclass(frozen=True)
class AllowList:
    """The private hosts and networks that webhooks may reach."""

    names: frozenset[str] = frozenset()
    networks: tuple[IPv4Network | IPv6Network, ...] = ()

    @classmethod
    def parse(cls, text: str) -> "AllowList":
        """Reads host names, addresses and networks, separated by commas or spaces."""
        names, networks = set(), []
        for entry in text.lower().replace(",", " ").split():
            try:
                networks.append(ip_network(entry, strict=False))
            except ValueError:
                if not _HOST_NAME.fullmatch(entry.rstrip(".")):
                    raise SettingsError(
                        f"HUBASP_WEBHOOK_ALLOW holds {show(entry)}; list host names, addresses or networks "
                        "without a scheme or port, such as mes.example.com,10.1.0.0/16"
                    ) from None
                names.add(entry.rstrip("."))
        return cls(frozenset(names), tuple(networks))

    def admits(self, host: str, address: Address) -> bool:
        """Whether a webhook may go to this address, which `host` resolved to."""
        address = _unwrapped(address)
        return host in self.names or _is_public(address) or any(address in net for net in self.networks)


@dataclass(frozen=True)
class Target:
    secure: bool
    host: str
    port: int
    authority: str
    path: str


def parse_target(url: str) -> Target:
    """Splits a webhook's URL, and refuses one that is not plain HTTP or HTTPS."""
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").rstrip("."), parts.port
        known = _HOST_NAME.fullmatch(host) or IPv6Address(host)
    except ValueError:
        known = None
    if not known or not re.fullmatch("[!-~]+", url) or parts.scheme not in ("http", "https") or port == 0:
        raise RefusedTargetError(
            'this is not an HTTP URL in ASCII; write it like "https://mes.example.com/hook"'
        )
    if parts.username is not None:
        raise RefusedTargetError(
            "a user name or password in the URL is not sent; check the signature instead"
        )
    secure = parts.scheme == "https"
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return Target(secure, host, port or (443 if secure else 80), parts.netloc, path)


def checked_addresses(target: Target, allowed: AllowList, patience: float) -> list[Address]:
    """Where `target` is. Connect to these, for the name may mean another address the next time.

    Raises `OSError` if the name cannot be resolved within `patience` seconds.
    """
    answer: Future[list[Address]] = Future()

    def look_up() -> None:
        try:
            answer.set_result(resolve(target.host))
        except Exception as error:
            answer.set_exception(error)

    Thread(target=look_up, daemon=True).start()  # the system's resolver takes no timeout
    addresses = answer.result(patience)
    admitted = [address for address in addresses if allowed.admits(target.host, address)]
    if not admitted:
        raise RefusedTargetError(
            f"{show(target.host)} is a private or loopback address; "
            "use a public one, or have it listed in HUBASP_WEBHOOK_ALLOW"
        )
    return admitted


def resolve(host: str) -> list[Address]:
    """All addresses of a host, by the system's resolver."""
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(ip_address(entry[4][0]) for entry in found))


def _unwrapped(address: Address) -> Address:
    """The IPv4 address that an IPv6 address only carries."""
    if isinstance(address, IPv4Address):
        return address
    if address in _NAT64:
        return IPv4Address(address.packed[-4:])
    return address.ipv4_mapped or address.sixtofour or address


def _is_public(address: Address) -> bool:
    """Whether the address is that of one host on the public internet."""
    site_local = isinstance(address, IPv6Address) and address.is_site_local
    return address.is_global and not (address.is_multicast or address.is_reserved or site_local)
