"""A Z that nothing holds sideways bends about its principal axes, which are skew."""

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.steel.geometry import least_modulus
from calc_core.model.section import Section


def equivalent_moment(zed: Section, my: Floats, mz: Floats) -> Floats:
    """The major moment that, added to ``mz``, would stress a Z held in the plane of its web as much
    as these stress a free one at the worst of its corners. It is never less than ``my``."""
    product, t = abs(zed.i_product), zed.web
    determinant = zed.i_major * zed.i_minor - product**2
    by_z = (my * zed.i_minor + mz * product) / determinant
    by_y = -(mz * zed.i_major + my * product) / determinant
    top, toe = zed.depth / 2, zed.width - t / 2
    corners = ((-t / 2, top), (toe, top), (toe, top - zed.lip))  # the others mirror these
    stress = np.max([np.abs(by_y * y + by_z * z) for y, z in corners], axis=0)
    moment = np.maximum((stress - np.abs(mz) / zed.w_minor) * least_modulus(zed), np.abs(my))
    return np.asarray(np.where(my < 0, -moment, moment))
