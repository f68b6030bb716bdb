"""The liquefied gases that leakxl knows, and the names they go by. Their properties are in `fluid_states`."""

from typing import NamedTuple


class Gas(NamedTuple):
    coolprop_name: str
    aliases: tuple[str, ...]  # besides the translations of its own name


GASES = {
    "ammonia": Gas("Ammonia", ("NH3", "NH₃", "R717", "амоніак")),
    "propane": Gas("n-Propane", ("C3H8", "C₃H₈", "R290")),
    "butane": Gas("n-Butane", ("C4H10", "C₄H₁₀", "n-C4H10", "n-butane", "н-бутан", "R600")),
    "isobutane": Gas("IsoButane", ("i-C4H10", "i-butane", "R600a")),
    "propylene": Gas("Propylene", ("C3H6", "C₃H₆", "propene", "пропен", "R1270")),
    "chlorine": Gas("Chlorine", ("Cl2", "Cl₂")),
    "methane": Gas("Methane", ("CH4", "CH₄")),
    "ethane": Gas("Ethane", ("C2H6", "C₂H₆")),
    "ethylene": Gas("Ethylene", ("C2H4", "C₂H₄", "ethene", "етен", "этен")),
    "vinyl chloride": Gas("VinylChloride", ("C2H3Cl", "C₂H₃Cl", "хлористый винил", "хлористий вініл")),
    "dimethyl ether": Gas("DimethylEther", ("CH3OCH3", "CH₃OCH₃", "DME", "ДМЕ", "ДМЭ")),
    "hydrogen sulfide": Gas("HydrogenSulfide", ("H2S", "H₂S", "hydrogen sulphide")),
    "sulfur dioxide": Gas("SulfurDioxide", ("SO2", "SO₂", "sulphur dioxide", "сернистый ангидрид")),
    "carbon dioxide": Gas(
        "CarbonDioxide", ("CO2", "CO₂", "СО2", "R744", "вуглекислий газ", "углекислый газ", "углекислота")
    ),
    "water": Gas("Water", ("H2O", "H₂O", "Н2О")),
}
