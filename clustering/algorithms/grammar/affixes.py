"""The affixes that derive one loan from another, each under its cost. Encoded spelling."""


def _priced(table: dict[float, str]) -> dict[str, float]:
    return {affix: cost for cost, affixes in table.items() for affix in affixes.split()}


SUFFIXES = _priced(
    {
        0.3: """azzjon ament at ar atur atriċ abbl ibbl abbilt ibbilt abilit ibilit abbilit ibbilit
            abilt ibilt attiv atorj izz ixx iżm ezz ant anz enz iment""",
        0.7: """ij izzjon jon ment ist iv uż it ut ik iċ itur itriċ ittiv ifik ifiċ
            abil ibil abbil ibbil issim evol azzjun ativ j jat w""",
        1.1: "ent al",
        1.5: """ur or orj arj erij jal wal jar Ir aġġ oż jun t riċ uzzjon zzjon ator atik atiċ
            iż jan esk jent jenz enzj anzj et jur ing azjon izjon azij abl ibl""",
        2.5: "er ett in ell un on an ol ul il ew ss azz izzj ott iġġ Int",
    }
)
# These almost never change what a word is about.
PLAIN_SUFFIXES = frozenset(
    """ment ament iment it t at ar azzjon atur abbl ibbl abbilt ibbilt abbilit ezz iżm izz
    ixx""".split()
)
# The suffixes in which a verb can end.
VERB_SUFFIXES = frozenset("w izz ixx ifik j it jon ment ament iment in ar ul ol enz".split())
# These close a word: only an ending, or one of the suffixes listed, may follow.
FOLLOWED_ONLY_BY = {
    suffix: frozenset(followers.split())
    for suffixes, followers in {
        "t abbilt ibbilt abilt ibilt abilit ibilit abbilit ibbilit iżm atriċ itriċ riċ ing": "",
        "ezz aġġ ij erij azij esk issim evol": "ament ment j ist ant ar",
        "abbl ibbl abl ibl": "iment ament",
        "azzjon izzjon uzzjon zzjon": "al at ar arj ist iżm ament abbl Ir ant",
        "ament iment": "al at ar azzjon arj",
        "w": "al ixx it ent enz ar at azzjon ibbl arj ament ant",
    }.items()
    for suffix in suffixes.split()
}
PREFIXES = _priced(
    {
        1.5: "in im diż",
        2.0: "ir il sub sub- non- sotto- pre- ko- anti- awto- kontro- inter- semi-",
        2.5: "ri a ż inter awto sotto multi non",
        3.0: "dis s stra anti super sopra kontro mikro ekstra semi viċi post",
        4.0: "pre ko de re",
    }
)
# What an affix from a user's list costs, unless the grammar has it already.
OWN_AFFIX_COST = 1.5
