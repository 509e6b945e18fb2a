"""A print layout on A3 with frame, legend, scale bar and title block, and its template."""

from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsApplication,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
    QgsReadWriteContext,
    QgsRectangle,
    QgsScaleBarSettings,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

NAME = "AeroGeo map sheet"


def install_template() -> None:
    """Puts it where the layout manager looks, unless the user has one of that name."""
    path = Path(QgsApplication.qgisSettingsDirPath()) / "composer_templates" / f"{NAME}.qpt"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        project = QgsProject()
        create(project, None).saveAsTemplate(str(path), QgsReadWriteContext())


def create(project: QgsProject, extent: Optional[QgsRectangle]) -> QgsPrintLayout:
    sheet = QgsPrintLayout(project)
    sheet.initializeDefaults()
    names = (NAME if count == 1 else f"{NAME} {count}" for count in range(1, 10_000))
    sheet.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    sheet.pageCollection().page(0).setPageSize(QgsLayoutSize(420, 297))

    def add(item: Any, name: str, *box: float) -> Any:
        item.setId(name)
        sheet.addLayoutItem(item)
        item.attemptSetSceneRect(QRectF(*box))
        return item

    view = add(QgsLayoutItemMap(sheet), "map", 18, 15, 305, 250)
    view.zoomToExtent(QgsRectangle(0, 0, 15_250, 12_500) if extent is None or extent.isEmpty() else extent)
    view.setFrameEnabled(True)
    _add_coordinates(view)

    title = add(QgsLayoutItemLabel(sheet), "title", 335, 14, 75, 20)
    title.setText("[% coalesce(nullif(@project_title, ''), 'Title') %]")
    title.setFont(_font(16))
    block = add(QgsLayoutItemLabel(sheet), "title block", 335, 250, 75, 35)
    block.setText(
        "Scale 1:[% format_number(item_variables('map')['map_scale'], 0) %]\n[% item_variables('map')['map_crs_description'] %]\n"
        "[% @project_author %]\n[% format_date(now(), 'yyyy-MM-dd') %]")
    block.setFont(_font(8))
    block.setMargin(2)
    block.setFrameEnabled(True)

    legend = add(QgsLayoutItemLegend(sheet), "legend", 333, 36, 75, 200)
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(True)
    for part in (QgsLegendStyle.Group, QgsLegendStyle.Subgroup, QgsLegendStyle.SymbolLabel):
        legend.setStyleFont(part, _font(8))

    bar = add(QgsLayoutItemScaleBar(sheet), "scale bar", 17, 274, 120, 12)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setNumberOfSegmentsLeft(0)
    bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeFitWidth)
    bar.update()
    arrow = add(QgsLayoutItemPicture(sheet), "north arrow", 311, 273, 12, 14)
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    return sheet


def _font(points: int) -> QFont:
    font = QFont()
    font.setPointSize(points)
    return font


def _add_coordinates(view: QgsLayoutItemMap) -> None:
    """Ticks whose interval follows the scale."""
    grid, kinds = view.grid(), QgsLayoutItemMapGrid
    grid.setEnabled(True)
    grid.setStyle(kinds.FrameAnnotationsOnly)
    grid.setFrameStyle(kinds.ExteriorTicks)
    grid.setUnits(kinds.DynamicPageSizeBased)
    grid.setMinimumIntervalWidth(35)
    grid.setMaximumIntervalWidth(80)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(0)
    grid.setAnnotationFont(_font(8))
    for side in (kinds.Left, kinds.Right):
        grid.setAnnotationDirection(kinds.Vertical, side)
