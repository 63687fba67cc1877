<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" schemaVersion="3.2.1">
<dcc:administrativeData>
<dcc:coreData><dcc:uniqueIdentifier>C-7</dcc:uniqueIdentifier><dcc:endPerformanceDate>2024-03-01</dcc:endPerformanceDate></dcc:coreData>
<dcc:items><dcc:item><dcc:identifications><dcc:identification refType="basic_serialNo"><dcc:value>B-118</dcc:value></dcc:identification></dcc:identifications></dcc:item></dcc:items>
<dcc:calibrationLaboratory><dcc:contact><dcc:name><dcc:content>Example Laboratory</dcc:content></dcc:name></dcc:contact></dcc:calibrationLaboratory>
<dcc:statements><dcc:statement refType="basic_recalibration"><dcc:date>2999-03-01</dcc:date></dcc:statement></dcc:statements>
</dcc:administrativeData>
<dcc:measurementResults><dcc:measurementResult><dcc:results>
<dcc:result><dcc:name><dcc:content lang="en">Pressure</dcc:content></dcc:name><dcc:data><dcc:list>
<dcc:quantity refType="basic_referenceValue"><si:hybrid>
<si:realListXMLList><si:valueXMLList>79980 99960 114950</si:valueXMLList><si:unitXMLList>\kilogram\metre\tothe{-1}\second\tothe{-2}</si:unitXMLList></si:realListXMLList>
<si:realListXMLList><si:valueXMLList>0.7998 0.9996 1.1495</si:valueXMLList><si:unitXMLList>\bar</si:unitXMLList></si:realListXMLList>
</si:hybrid></dcc:quantity>
<dcc:quantity><dcc:name><dcc:content lang="en">Indication</dcc:content></dcc:name><si:list>
<si:real><si:value>80</si:value><si:unit>\kilo\pascal</si:unit></si:real>
<si:real><si:value>100</si:value><si:unit>\kilo\pascal</si:unit></si:real>
<si:real><si:value>115</si:value><si:unit>\kilo\pascal</si:unit></si:real>
</si:list></dcc:quantity>
<dcc:quantity refType="basic_measurementError"><si:realListXMLList><si:valueXMLList>20 40 50</si:valueXMLList><si:unitXMLList>\pascal</si:unitXMLList>
<si:expandedUncXMLList><si:uncertaintyXMLList>10 12 14</si:uncertaintyXMLList><si:coverageFactorXMLList>2</si:coverageFactorXMLList><si:coverageProbabilityXMLList>0.95</si:coverageProbabilityXMLList><si:distributionXMLList>normal</si:distributionXMLList></si:expandedUncXMLList>
</si:realListXMLList></dcc:quantity>
</dcc:list></dcc:data></dcc:result>
<dcc:result><dcc:name><dcc:content lang="en">Mass</dcc:content></dcc:name><dcc:data>
<dcc:quantity refType="basic_measuredValue"><si:real><si:value>2.000003</si:value><si:unit>\kilogram</si:unit>
<si:measurementUncertaintyUnivariate><si:expandedMU><si:valueExpandedMU>0.000001</si:valueExpandedMU><si:coverageFactor>2</si:coverageFactor><si:coverageProbability>0.95</si:coverageProbability></si:expandedMU></si:measurementUncertaintyUnivariate>
</si:real></dcc:quantity>
</dcc:data></dcc:result>
</dcc:results></dcc:measurementResult></dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
