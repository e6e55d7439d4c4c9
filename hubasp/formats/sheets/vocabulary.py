"""What the words of a heading or a label suggest. They are evidence; a column's content has its say too.

An entry is a whole word, unless `*` lets it run on at that end. `_` stands for a space.
"""

import re
import unicodedata
from functools import lru_cache

LONGEST_HEADING = 100
_UNSPACED = 0x0E00  # from Thai on, scripts leave no spaces between words, or join endings to them

# By language, since that tells what a short unit means: "j" is a day in French and an hour in Indonesian.
_TIME = {
    "en": "time times duration* *time sam smv ct manhours effort work_content",
    "de": "*zeit *zeiten *dauer",
    "fr": "temps duree*",
    "es": "tiempo* duracion*",
    "pt": "tempo tempos duracao duracoes",
    "it": "durata tempi",
    "nl": "*tijd *duur",
    "sv": "tid varaktighet",
    "pl": "czas czasy",
    "cs": "cas doba trvani",
    "tr": "sure suresi sureler* zaman*",
    "id": "waktu durasi",
    "vi": "thoi_gian",
    "ru": "время длительность продолжительность трудоемкость",
    "uk": "тривалість",
    "zh": "时间 時間 工时 工時 工期 时长",
    "ja": "工数",
    "ko": "시간 기간",
}
# The first topic that fits a heading is its own.
_WORDS = {
    "after": (
        "pred preds predec* predes* preced preceded preceding precedence* precedent* precedenc* "
        "prerequisit* prereq* depends dependency dependencies dependenc* deps previous prior antec* "
        "anterior* *vorganger* voorganger* poprzedni* oncul* oncel* pendahulu предшеств* 紧前 前置 先行 "
        "선행"
    ),
    "before": (
        "succ succs success* sucesor* sucessor* follower* followed_by next *nachfolger* nastepni* ardil* "
        "последующ* 紧后 后续 後続 후행"
    ),
    "link": (
        "after before precede precedes follow* requires required_tasks needs blocked_by dependent* waits"
    ),
    "moment": (
        "start* begin* end ends finish* due date deadline earl* late* slack float holgura folga *puffer "
        "marge takt* idle cumul* deviation dev sd sigma variance var clock timestamp es ef ls lf lag "
        "uhrzeit *beginn ende anfang* debut fin inicio 开始 结束 完成 開始 終了 节拍 начал* окончан*"
    ),
    "time": " ".join(_TIME.values()),
    "level": ("outline* level lvl wbs indent* *ebene niveau nivel уровень 级别 层级"),
    "other": (
        "done complete* progress "
        "cost* price* rate rating factor allowance* percent* priority rank* score risk rev revision "
        "version year month day week shift length width height depth diameter size torque force "
        "temperature pressure operators workers worker fitter* crew* people persons men manpower staff "
        "resource* labour labor supplier vendor note* remark* comment* status critical* parent replace* "
        "alternat* same_as group phase category type side bin lot batch page drawing stock demand "
        "frequency x y z *kosten preis* bemerkung* prix cout* costo* precio custo* maliyet* biaya koszt* "
        "стоимость цена 成本 备注 人数"
    ),
    "stations": (
        "station* workstation* work_cent* workcent* workplace work_cell *arbeitsplatz* poste estacion* "
        "estacao posto postazione stanowisk* istasyon* stasiun рабочее_место 工位 工作站 工作中心 작업장"
    ),
    "part_number": (
        "part_no part_number part_nr p_n material* article sku *artikel* *sachnummer teilenummer"
    ),
    "quantity": (
        "qty quantity quantite cantidad quantidade quantita *menge stuckzahl aantal ilosc adet miktar "
        "количество кол_во 数量 수량"
    ),
    "mass_kg": (
        "mass masse masa massa weight *gewicht poids peso waga agirlik berat масса вес 重量 质量 무게"
    ),
    "name": (
        "*name names descr* desc title text *bezeichnung beschreibung benennung nom libelle designation "
        "nombre nome nazwa opis nazev naam omschrijving adi tanim* aciklama nama наименование название "
        "описание 名称 内容 描述 名前 작업명"
    ),
    "id": (
        "id uid no nr num number code key ref seq sequence op ops opn operation* task* activit* element* "
        "step* job* item* node process *vorgang *nummer aufgabe tache* tarea* tarefa* actividad* "
        "atividade* codigo operac* gorev* zadanie aktivitas kegiatan операци* работа задача номер 工序 "
        "编号 序号 任务 作业 作業 番号 공정"
    ),
}
_STANDARD = (
    "standard std mean average avg expected planned estandar padrao standart baku vorgabe* 标准 標準 표준"
)
_SIDE_TIME = "setup set_up wait* queue idle down* changeover travel move transport station* actual rust*"
_NEVER_READ = "number_of no_of count anzahl lead_time leadtime lieferzeit"
_PER_PIECE = "per_piece per_pc per_unit per_part each pc pcs piece unit_time stuck* 单件"
_TOTAL = (
    "total totals totale totales totalt totaux subtotal subtotals subtotale sum suma somme soma summa "
    "summe *summe gesamt* insgesamt totaal razem celkem *toplam* jumlah tong итого всего сумма 合计 总计 "
    "小计 合計 小計 總計 합계 소계 총계 รวม"
)
_FIGURE = (
    "takt* cycle average mean efficiency demand available idle max maximum minimum bottleneck throughput "
    "zykluszeit 节拍"
)
_FILLER = (
    "grand sub overall all of the in per line work content task tasks assembly processing production "
    "project target required daily output min mins minutes s sec secs seconds h hr hrs hours general "
    "genel sous"
)
_NO_PREDECESSOR = (
    "none nil null nan na n_a no nothing no_predecessor no_predecessors start first kein keine keiner "
    "aucun aucune ninguno ninguna nenhum nenhuma nessuno nessuna geen brak yok tidak_ada нет 无 無 なし "
    "없음"
)


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """The text in lower case, without accents and punctuation, and with `MeanTime2` as three words."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)", " ", unicodedata.normalize("NFKC", text))
    letters = unicodedata.normalize("NFD", text.casefold().replace("\u0131", "i"))
    kept = (c if c.isalnum() else "" if unicodedata.category(c)[0] == "M" else " " for c in letters)
    return " ".join(unicodedata.normalize("NFC", "".join(kept)).split())


def _pattern(entries: str) -> re.Pattern[str]:
    """A pattern that finds any of the entries as a whole word."""

    def one(entry: str) -> str:
        """The pattern of one entry."""
        runs_on = ord(entry[-1]) >= _UNSPACED
        start = r"\S*" if runs_on or entry[0] == "*" else ""
        return start + words_of(entry) + (r"\S*" if runs_on or entry[-1] == "*" else "")

    return re.compile(rf"(?<!\S)(?:{'|'.join(map(one, entries.split()))})(?!\S)")


class Words:
    """A set of entries to look for in a text."""

    def __init__(self, *entries: str) -> None:
        self._pattern = _pattern(" ".join(entries))

    def occur_in(self, text: str) -> bool:
        """Whether the text has one of the words."""
        return len(text) <= LONGEST_HEADING and bool(self._pattern.search(words_of(text)))

    def make_up(self, text: str) -> bool:
        """Whether the text has no other words."""
        return self.occur_in(text) and not self._pattern.sub("", words_of(text)).strip()


TOPICS = {topic: Words(entries) for topic, entries in _WORDS.items()}
STANDARD, SIDE_TIME, PER_PIECE = Words(_STANDARD), Words(_SIDE_TIME), Words(_PER_PIECE)
TOTAL, NO_PREDECESSOR = Words(_TOTAL), Words(_NO_PREDECESSOR)
EARLIER = Words("from source src tail i before earlier first von de desde")
LATER = Words("to target dst dest destination head j after later second nach bis vers hasta para")
_OVERRIDING, _FIGURES = Words(_NEVER_READ), Words(_TOTAL, _FIGURE)
_SUMMARY = Words(_TOTAL, _FIGURE, _FILLER, _WORDS["time"])
_LANGUAGES = {language: Words(entries) for language, entries in _TIME.items()}


@lru_cache(maxsize=4096)
def topic_of(heading: str) -> str | None:
    """The field that the heading's words point to, or else `link`, `moment`, `level` or `other`."""
    found = [topic for topic, words in TOPICS.items() if words.occur_in(heading)]
    if _OVERRIDING.occur_in(heading):
        return "other"
    if "time" in found:  # "Time before" and "Previous time" are times
        found = [topic for topic in found if topic not in ("after", "before", "link")]
    return found[0] if found else None


def language_of(heading: str) -> str | None:
    """The language of the heading's word for time, if it has one."""
    return next((language for language, words in _LANGUAGES.items() if words.occur_in(heading)), None)


def is_summary(label: str) -> bool:
    """Whether a label is that of a total or a figure, such as "Takt time (s)" but not "Cycle test"."""
    return not label.startswith('"') and _FIGURES.occur_in(label) and _SUMMARY.make_up(label)
