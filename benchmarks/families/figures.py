"""Print a figure beside its target."""


def show(name: str, value: object, target: str = "") -> None:
    written = f"{value:.3f}" if isinstance(value, float) else str(value)
    print(f"{name:<56}{written:>14}  {target}".rstrip(), flush=True)


def at_least(name: str, value: float, target: float) -> None:
    show(name, value, f"target: at least {target:g}{'' if value >= target else '  MISSED'}")


def at_most(name: str, value: float, target: float) -> None:
    show(name, value, f"target: at most {target:g}{'' if value <= target else '  MISSED'}")
