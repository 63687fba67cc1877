"""A simulated rig behind the real command sets of its instruments, on loopback."""

from measurand.simulate.serving.link_faults import KINDS, LinkFault
from measurand.simulate.serving.servers import Servers
from measurand.simulate.serving.shared_rig import SharedRig

__all__ = ["KINDS", "LinkFault", "Servers", "SharedRig"]
