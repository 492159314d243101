import csv
import sys
from types import SimpleNamespace

import numpy as np
